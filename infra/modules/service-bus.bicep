// Every seller may send to the one bid queue, and only the app may read it. Each reads their own reply queue alone.
import { queueSeller, roles } from '../types.bicep'

param name string
param location string
param tags object
param appPrincipalId string
param sellers queueSeller[]

var anySellerUsesKeys = !empty(filter(sellers, seller => seller.?principalId == null))

resource bus 'Microsoft.ServiceBus/namespaces@2024-01-01' = {
  name: name
  location: location
  tags: tags
  sku: { name: 'Standard', tier: 'Standard' }
  properties: {
    minimumTlsVersion: '1.2'
    disableLocalAuth: !anySellerUsesKeys
  }
}

resource bids 'Microsoft.ServiceBus/namespaces/queues@2024-01-01' = {
  parent: bus
  name: 'bids'
  properties: {
    lockDuration: 'PT1M'
    maxDeliveryCount: 100
    // Enqueue time orders the bids, which needs one partition.
    enablePartitioning: false
    // Any sender may choose any MessageId, and could thereby suppress a rival's bid.
    requiresDuplicateDetection: false
  }
}

// A queue takes at most twelve rules, so sellers share this one. The signature on a message says who sent it.
resource sendKey 'Microsoft.ServiceBus/namespaces/queues/authorizationRules@2024-01-01' = if (anySellerUsesKeys) {
  parent: bids
  name: 'sellers-send'
  properties: { rights: ['Send'] }
}

resource replies 'Microsoft.ServiceBus/namespaces/queues@2024-01-01' = [
  for seller in sellers: {
    parent: bus
    name: seller.queue
    properties: { defaultMessageTimeToLive: 'P14D' }
  }
]

resource listenKeys 'Microsoft.ServiceBus/namespaces/queues/authorizationRules@2024-01-01' = [
  for (seller, i) in sellers: if (seller.?principalId == null) {
    parent: replies[i]
    name: 'seller-listen'
    properties: { rights: ['Listen'] }
  }
]

module bidRights 'queue-rights.bicep' = {
  params: {
    busName: bus.name
    queueName: bids.name
    rights: [
      { principalId: appPrincipalId, role: roles.serviceBusDataReceiver }
      ...map(
        union(map(filter(sellers, seller => seller.?principalId != null), seller => seller.principalId!), []),
        id => { principalId: id, role: roles.serviceBusDataSender }
      )
    ]
  }
}

module replyRights 'queue-rights.bicep' = [
  for (seller, i) in sellers: {
    params: {
      busName: bus.name
      queueName: replies[i].name
      rights: [
        { principalId: appPrincipalId, role: roles.serviceBusDataSender }
        ...(seller.?principalId == null ? [] : [{ principalId: seller.principalId!, role: roles.serviceBusDataReceiver }])
      ]
    }
  }
]

output settings object = {
  ADSS_SERVICEBUS_NAMESPACE: split(split(bus.properties.serviceBusEndpoint, '/')[2], ':')[0]
  ADSS_SERVICEBUS_QUEUE: bids.name
  ADSS_SERVICEBUS_SELLERS: join(map(sellers, seller => '${seller.id}=${seller.queue}'), ',')
}
